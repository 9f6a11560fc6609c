import type { ReactNode } from 'react';
import type { QrDrawing } from './draw-qr-code';
import styles from './qr-code.module.css';

/** Dark on white in either theme, since not every scanner reads the inverse. */
export function QrCode({ drawing: { size, path }, label }: { drawing: QrDrawing; label: string }): ReactNode {
  return (
    <svg
      role="img"
      aria-label={label}
      viewBox={`0 0 ${size} ${size}`}
      shapeRendering="crispEdges"
      className={styles.code}
    >
      <rect width={size} height={size} fill="#fff" />
      <path d={path} fill="#000" />
    </svg>
  );
}
