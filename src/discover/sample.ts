/** At most `size` items, evenly spaced. */
export function sampleOf<Item>(items: readonly Item[], size: number): Item[] {
  return items.filter((_, index) => (index * size) % items.length < size);
}
