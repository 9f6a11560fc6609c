import { auth } from '@/auth';

// The catch-all beside it would serve this too, but Next finds a fixed path with less work.
export const { GET, POST, DELETE } = auth.handlers;
