// Inputs are strings. One for a binary reader has a character for each byte.

const TEXT_PIECES = [
  ..."$\\\"'{}[]()<>%#:;=,.-+/*~!?&|@^_ \n\r\t\0\x1b\x02\x7f019aeExé😀\u2028\ufeff",
  ..."nil TRUE nan -inf 1e308 1e-400 -0.0 0x 9007199254740993 9223372036854775807 __proto__".split(" "),
  ..."\\u \\x \\ud800 \\0 %% /* */ // ${ $( +- $it {time} {decimal} {bigint} {set} {map} {dict}".split(" "),
  "\ud800",
];
const BYTE_PIECES = [
  ..."\x00\x01\x02\x1b\x7f\x80\x84\xc0\xfe\xff",
  "\xff\xff\xff\x7f",
  "\x7f\xff\xff\xff",
  "\xff".repeat(9),
  "\x80".repeat(8),
  "\xed\xa0\x80",
];
const TOKENS = /[\w$]+|"[^"]*"|[^\w$]/g;

function stretchOf(text, random) {
  const start = random.below(text.length);
  return text.slice(start, start + 1 + random.below(12));
}

/** Swapping whole tokens keeps more inputs valid, so that they get past the reader. */
function swapToken(input, donor, random) {
  const tokens = input.match(TOKENS) ?? [""];
  tokens[random.below(tokens.length)] = random.pick(donor.match(TOKENS) ?? [""]);
  return tokens.join("");
}

function mutateOnce(input, donor, binary, random) {
  const at = random.below(input.length + 1);
  const splice = (removed, inserted) => input.slice(0, at) + inserted + input.slice(at + removed);
  switch (random.below(10)) {
    case 0:
      return splice(1 + random.below(4), "");
    case 1:
    case 2:
      return splice(random.below(2), random.pick(binary ? BYTE_PIECES : TEXT_PIECES));
    case 3:
      return splice(1, String.fromCharCode(input.charCodeAt(at) ^ (1 << random.below(binary ? 8 : 7))));
    case 4:
      return splice(0, stretchOf(input, random).repeat(1 + random.below(3)));
    case 5:
      return splice(random.below(8), stretchOf(donor, random));
    case 6:
      return random.below(2)
        ? splice(random.below(3), donor)
        : splice(input.length, stretchOf(donor, random));
    default:
      return binary
        ? splice(1, String.fromCharCode((input.charCodeAt(at) + random.below(9) - 4) & 0xff))
        : swapToken(input, donor, random);
  }
}

/** One of the inputs with one to three changes, which may borrow from the others. */
export function mutate(inputs, binary, random) {
  let input = random.pick(inputs);
  for (let left = random.pick([1, 1, 1, 2, 3]); left > 0; left--)
    input = mutateOnce(input, random.pick(inputs), binary, random);
  return input;
}
