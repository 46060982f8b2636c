/** A list of 32-bit integers. It grows faster than an array, and gives the garbage collector nothing to copy. */
export class IntList {
  items = new Int32Array(16);
  length = 0;

  push(item: number): void {
    if (this.length === this.items.length) this.grow();
    this.items[this.length++] = item;
  }

  private grow(): void {
    const grown = new Int32Array(this.length * 4);
    grown.set(this.items);
    this.items = grown;
  }
}
