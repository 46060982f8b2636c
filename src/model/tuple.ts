/**
 * Stands for an array literal in code that serves both kept and short-lived rules. Once many arrays from one literal
 * have survived, V8 puts all later ones straight into the old generation, which halves the speed of `evaluate`.
 */
export function tuple<Item>(...items: Item[]): Item[] {
  return items;
}
