import { iconButton } from '../widgets/buttons.ts';
import { fill, h } from '../widgets/dom.ts';
import { icon } from '../widgets/icons.ts';

const USUAL_FPS = 30;

/** The play button and the scrubber. */
export class Timeline {
  readonly #play = iconButton('play', 'Play', () => this.togglePlaying(), 'Play or pause (Space)');
  readonly #scrubber = h('input', { type: 'range', min: 0, value: 0, 'aria-label': 'Frame number' });
  readonly #readout = h('span', { class: 'readout' });
  readonly element = h('div', { class: 'playback', hidden: true }, this.#play, this.#scrubber, this.#readout);
  readonly #onFrame: (frame: number) => void;
  #first = 0;
  #frameCount = 0;
  #fps = USUAL_FPS;
  #request: number | undefined;

  constructor(onFrame: (frame: number) => void) {
    this.#onFrame = onFrame;
    this.#scrubber.addEventListener('input', () => {
      this.#pause();
      this.#goTo(this.#scrubber.valueAsNumber);
    });
  }

  /** The frames that play and scrub. Both ends are included. */
  setRange(first: number, last: number, fps: number): void {
    const wasPlaying = this.#request !== undefined;
    const frame = this.#scrubber.valueAsNumber;
    this.#pause();
    this.#first = first;
    this.#frameCount = last - first + 1;
    this.#fps = fps || USUAL_FPS;
    this.element.hidden = last < 1;
    this.#scrubber.min = String(first);
    this.#scrubber.max = String(last);
    this.#goTo(frame >= first && frame <= last ? frame : first);
    if (wasPlaying) this.togglePlaying();
  }

  togglePlaying(): void {
    if (this.#request === undefined && this.#frameCount > 1) this.#start();
    else this.#pause();
  }

  #start(): void {
    const offset = this.#scrubber.valueAsNumber - this.#first;
    const began = performance.now();
    const tick = (): void => {
      const played = Math.floor(offset + ((performance.now() - began) / 1000) * this.#fps);
      const frame = this.#first + (played % this.#frameCount);
      if (frame !== this.#scrubber.valueAsNumber) this.#goTo(frame);
      this.#request = requestAnimationFrame(tick);
    };
    tick();
    fill(this.#play, icon('pause')).ariaLabel = 'Pause';
  }

  #pause(): void {
    if (this.#request !== undefined) cancelAnimationFrame(this.#request);
    this.#request = undefined;
    fill(this.#play, icon('play')).ariaLabel = 'Play';
  }

  #goTo(frame: number): void {
    this.#scrubber.valueAsNumber = frame;
    this.#readout.textContent = `${frame} / ${this.#scrubber.max} · ${this.#fps} fps`;
    this.#onFrame(frame);
  }
}
