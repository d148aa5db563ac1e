import { entry, tidy } from "../outline.js";
import type { Entry, Kind } from "../outline.js";

const BLOCK = /^(p|div|dd|blockquote|section|hr|ul|ol|li|pre|details|h[1-6]|summary|caption|dt)$/;
const LEVELS = new Map([...[1, 2, 3, 4, 5, 6].map((level) => [`h${level}`, level] as const), ["summary", 7]]);

interface Frame {
  /** The element that ends it. A heading's ends at the next heading of its level. */
  tag: string;
  level?: number;
  below: Entry[];
  /** A bullet that still waits for its text. */
  bullet?: Entry;
}

/** Arranges a page's blocks: each below its heading, its bullet, or the line that leads into it. */
export class PageBuilder {
  private readonly top: Frame = { tag: "", below: [] };
  private readonly frames: Frame[] = [];
  private lines: { text: string; line: number }[] = [];
  private isBroken = true;
  private isCode = false;
  private level: number | undefined;

  private get frame(): Frame {
    return this.frames.at(-1) ?? this.top;
  }

  add(text: string, line: number): void {
    const last = this.isBroken ? undefined : this.lines.at(-1);
    if (last) last.text += text;
    else if (text.trim()) this.lines.push({ text, line });
    else return;
    this.isBroken = text.endsWith("\n");
  }

  /** Adds a table, or another block that the line before it may introduce. */
  block(block: Entry): Entry {
    this.flush();
    this.afterLead().push(block);
    return block;
  }

  open(tag: string, line: number): void {
    if (tag === "br") this.isBroken = true;
    // A box comes before the paragraph that holds a bullet's text.
    if (!BLOCK.test(tag) || (tag === "p" && this.frame.bullet) || (this.level && /^(p|h\d)$/.test(tag))) return;
    this.flush();
    this.level = LEVELS.get(tag);
    this.isCode = tag === "pre";
    if (/^(ul|ol|pre)$/.test(tag)) this.frames.push({ tag, below: this.afterLead() });
    if (tag === "details") this.frames.push({ tag, below: this.frame.below });
    if (tag === "li") {
      const bullet = entry("bullet", "", line);
      this.frame.below.push(bullet);
      this.frames.push({ tag, below: bullet.below, bullet });
    }
  }

  close(tag: string): void {
    if (!BLOCK.test(tag)) return;
    this.flush();
    this.level = undefined;
    this.isCode = false;
    const at = this.frames.findLastIndex((frame) => frame.tag === tag);
    if (at >= 0) this.frames.length = at;
  }

  end(): Entry[] {
    this.flush();
    return this.top.below;
  }

  private afterLead(): Entry[] {
    const { below } = this.frame;
    const last = below.at(-1);
    if (last?.kind !== "prose" || last.below.length > 0) return below;
    // A label of a few words may stand a sentence or two above what it introduces.
    const near = below.slice(-4);
    const at = near.findLastIndex(
      ({ kind, text, below: children }) =>
        kind !== "prose" || children.length > 0 || /^\S+( \S+){0,3}(?<![.,!?])$/.test(text),
    );
    const label = near[at];
    if (label?.kind === "prose" && label !== last && label.below.length === 0)
      Object.assign(label, { below: below.splice(at + 1 - near.length) });
    return last.below;
  }

  private flush(): void {
    const { lines, level, frame } = this;
    this.lines = [];
    this.isBroken = true;
    const [first] = lines;
    if (!first) return;
    const whole = tidy(lines.map(({ text }) => text).join(" "));
    if (frame.bullet) {
      frame.bullet.text = whole;
      frame.bullet = undefined;
    } else if (level) {
      while ((this.frame.level ?? 0) >= level) this.frames.pop();
      const heading = { ...entry("heading", whole, first.line), level };
      this.frame.below.push(heading);
      this.frames.push({ tag: "", level, below: heading.below });
    } else {
      const kind: Kind = this.isCode ? "code" : "prose";
      for (const { text, line } of lines) frame.below.push(entry(kind, tidy(text), line));
    }
  }
}
