import picocolors from "picocolors";

/** The terminal that a report is for. */
export interface Screen {
  columns: number;
  hasColour: boolean;
}

export type Colours = ReturnType<typeof picocolors.createColors>;
export type Paint = (text: string) => string;

export function coloursOf(screen: Screen): Colours {
  return picocolors.createColors(screen.hasColour);
}
