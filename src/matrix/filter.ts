import type { Matrix, Row } from "./types.js";

/** Keeps a row whose declared service or whose key's service is named. */
export function keepServices(matrix: Matrix, services: readonly string[], keyService: (row: Row) => string): Matrix {
  const rows = matrix.rows.filter((row) => services.includes(row.service) || services.includes(keyService(row)));
  const narrowed = { ...matrix.narrowed, services: [...services] };
  return { ...matrix, rows, narrowed, ...(matrix.beyondScope && { beyondScope: [] }) };
}
