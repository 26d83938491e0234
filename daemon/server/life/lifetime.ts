const WATCH_MILLISECONDS = 1000;
/** A thread stuck in a call to a dead network disk cannot be waited for. */
const CLEAN_UP_MILLISECONDS = 5000;

/** Decides when the daemon stops: on request, or when nothing holds it and it is long idle or no longer wanted. */
export class Lifetime {
  /** Settles once everything given to `onStop` is done. */
  readonly stopped: Promise<void>;
  readonly #cleanUps: (() => unknown)[] = [];
  readonly #stopping = new AbortController();
  #holds = 0;
  #lastUse = performance.now();

  constructor() {
    const asked = new Promise((resolve) => this.#stopping.signal.addEventListener('abort', resolve));
    this.stopped = asked.then(() => this.#cleanUp());
  }

  get isStopping(): boolean {
    return this.#stopping.signal.aborted;
  }

  watch(idleSeconds: number, isWanted: () => boolean): void {
    const timer = setInterval(() => {
      const isLongIdle = idleSeconds > 0 && performance.now() - this.#lastUse > idleSeconds * 1000;
      if (this.#holds === 0 && (isLongIdle || !isWanted())) this.stop();
    }, WATCH_MILLISECONDS);
    this.onStop(() => clearInterval(timer));
  }

  /** Keeps the daemon running until the returned function is called. */
  hold(): () => void {
    let isHeld = true;
    this.#holds++;
    return () => {
      if (isHeld) this.#holds--;
      isHeld = false;
      this.#lastUse = performance.now();
    };
  }

  onStop(cleanUp: () => unknown): void {
    this.#cleanUps.push(cleanUp);
  }

  stop(): void {
    this.#stopping.abort();
  }

  async #cleanUp(): Promise<void> {
    const done = Promise.allSettled(this.#cleanUps.map(async (cleanUp) => cleanUp()));
    await Promise.race([done, new Promise((resolve) => setTimeout(resolve, CLEAN_UP_MILLISECONDS).unref())]);
  }
}
