/** The runs, or for a loop the elements, that go by before the first attempt and after each that has given up. */
export const PAUSE = 100;
