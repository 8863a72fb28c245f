/** The process that `measureWithin` starts. It prints one measurement, or why there is none. */
const [suite, name, options] = process.argv.slice(2);
const { contenders } = await import(`./suites/${suite}.js`);

try {
  const contender = await contenders[name](JSON.parse(options));
  console.log(JSON.stringify({ value: await contender.measure() }));
} catch (error) {
  if (!error.code) throw error;
  console.log(JSON.stringify({ failure: `refused: ${(error.errors?.[0] ?? error).code}` }));
}
