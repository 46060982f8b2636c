// node child.js <module> [case [entry]]: runs cases on the built library, and prints a line of JSON for each entry.
const [module, ...only] = process.argv.slice(2);
const { CASES } = await import(`./${module}.js`);

for (const [name, makeEntries] of Object.entries(CASES)) {
  if (name !== (only[0] ?? name)) continue;
  for (const [entry, action] of Object.entries(makeEntries())) {
    if (entry !== (only[1] ?? entry)) continue;
    const start = process.cpuUsage();
    let outcome = "done";
    try {
      await action();
    } catch (error) {
      // The engine's own exhaustion has no maximum, and must not pass for a limit that was checked.
      const limit = /limits\.(\w+) is \d/.exec(error.message)?.[1];
      outcome = limit ?? error.id ?? String(error);
      if (outcome === "limit_exceeded") outcome = error.message.slice(0, 200);
    }
    const { user, system } = process.cpuUsage(start);
    console.log(JSON.stringify({ name, entry, outcome, cpuMs: Math.round((user + system) / 1000) }));
  }
}
