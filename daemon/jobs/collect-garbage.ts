const QUIET_MILLISECONDS = 1000;

let timer: NodeJS.Timeout | undefined;

/** V8 collects when it allocates, so an idle worker would sit on the last scene, beside a host that needs the memory. */
export function collectGarbageWhenQuiet(): void {
  clearTimeout(timer);
  timer = setTimeout(() => collect().catch(() => {}), QUIET_MILLISECONDS).unref();
}

/** Unlike `gc()`, this also shrinks the heap. The session opens no port. Some builds of Node have no inspector. */
async function collect(): Promise<void> {
  const session = new (await import('node:inspector/promises')).Session();
  session.connect();
  await session.post('HeapProfiler.collectGarbage');
  setImmediate(() => session.disconnect());
}
