import { encode } from 'uqr';

export interface QrDrawing {
  /** Modules along one side, with the quiet zone. */
  size: number;
  /** The dark modules, as an SVG path. */
  path: string;
}

/** Apart from `QrCode`, so that a code drawn on the server costs the browser no encoder. */
export function drawQrCode(text: string, errorCorrection: 'L' | 'M'): QrDrawing {
  // ISO/IEC 18004 asks for a quiet zone of four modules.
  const { size, data } = encode(text, { ecc: errorCorrection, border: 4 });
  const squares = data.flatMap((row, y) => row.map((isDark, x) => (isDark ? `M${x} ${y}h1v1h-1z` : '')));
  return { size, path: squares.join('') };
}
