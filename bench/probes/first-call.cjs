// node probes/first-call.cjs import|require jsonloom|zod DOCUMENT
// It is CommonJS and loads nothing of its own, so that none of the package's loading is done beforehand.
const [format, contender, text] = process.argv.slice(2);
const stem = `../dist/startup/${contender}/order`;

async function firstCall() {
  const start = performance.now();
  const { read } = format === 'import' ? await import(`${stem}.mjs`) : require(`${stem}.cjs`);
  const loaded = performance.now();
  const order = read(text);
  const end = performance.now();
  if (order.placedAt.toISOString() !== JSON.parse(text).placedAt) throw new Error('wrong result');
  console.log(JSON.stringify({ ms: end - start, callMs: end - loaded }));
}

firstCall();
