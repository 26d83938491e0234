import type { Progress } from '../../server/http/messages.ts';
import { call, fileUrl } from '../daemon.ts';
import { hasExtension, withoutExtension } from '../format.ts';
import { conversion } from '../preview.ts';
import { options, output, source, welcome } from '../state.ts';
import { button, iconButton } from '../widgets/buttons.ts';
import { field, openDialog, problemLine, textInput } from '../widgets/dialog.ts';
import { download, fill, h } from '../widgets/dom.ts';
import { chooseFile } from '../widgets/file-dialog.ts';
import { ProgressLine } from '../widgets/progress.ts';
import { attempt } from '../widgets/toast.ts';
import { errorInLabels } from '../words.ts';
import { absentTextures } from './absent-textures.ts';
import { commandLine } from './command-line.ts';
import { exportSummary } from './export-summary.ts';
import { EXTENSIONS, FORMATS, withFormat } from './formats.ts';

const isGlb = (name: string): boolean => hasExtension(name, ['.glb']);

function replacementNote(name: string): string {
  return `Export replaces the ${name} that is there${isGlb(name) ? ', but only if geopod wrote it' : ''}.`;
}

export function openExportDialog(): void {
  new ExportDialog().open();
}

class ExportDialog {
  readonly #path = textInput(output.value);
  readonly #format = h(
    'select',
    {},
    ...FORMATS.map(({ extension, label }) => h('option', { value: extension }, label)),
  );
  readonly #notes = h('div', { role: 'status' });
  readonly #command = h('code', { class: 'command', tabindex: 0, role: 'group', 'aria-label': 'Command line' });
  readonly #problem = problemLine();
  readonly #summary = h('div', { role: 'status' });
  readonly #progress = new ProgressLine(() => this.#running?.abort());
  readonly #copy = button('Copy', () => this.#copyCommand(), { kind: 'quiet' });
  readonly #download = button('Download', () => this.#run(true));
  readonly #save = h('button', { class: 'primary' }, 'Export');
  #running: AbortController | undefined;

  open(): void {
    const browse = iconButton('folder', 'Browse', () => this.#browse());
    const onsubmit = (event: Event): void => {
      event.preventDefault();
      this.#run(false);
    };
    const form = h(
      'form',
      { onsubmit },
      field('Save to', this.#path, browse),
      field('Format', this.#format),
      this.#notes,
      h(
        'div',
        { class: 'line' },
        h('h3', {}, 'The same from a command line'),
        h('span', { class: 'spacer' }),
        this.#copy,
      ),
      this.#command,
      this.#progress.element,
      this.#problem,
      this.#summary,
      h(
        'footer',
        {},
        button('Close', () => dialog.close()),
        this.#download,
        this.#save,
      ),
    );
    const dialog = openDialog(`Export ${source.value?.name}`, 'wide', form);
    dialog.addEventListener('close', () => this.#running?.abort());
    this.#path.addEventListener('input', () => attempt(() => this.#describe()));
    this.#format.addEventListener('change', () => {
      const stem = withoutExtension(withFormat(this.#path.value.trim(), '.pod'));
      const isInput = stem + this.#format.value === source.value?.path;
      this.#setPath(stem + (isInput ? '-new' : '') + this.#format.value);
    });
    this.#setPath(this.#path.value);
  }

  #setPath(path: string): void {
    this.#path.value = path;
    attempt(() => this.#describe());
  }

  async #copyCommand(): Promise<void> {
    await navigator.clipboard.writeText(this.#command.textContent ?? '');
    this.#copy.textContent = 'Copied';
  }

  async #browse(): Promise<void> {
    const path = await chooseFile({
      title: 'Save to',
      start: this.#path.value,
      kind: 'new file',
      extensions: EXTENSIONS,
    });
    if (path) this.#setPath(withFormat(path, this.#format.value));
  }

  /** Brings the rest of the dialog into line with the path. */
  async #describe(): Promise<void> {
    const typed = this.#path.value.trim().replace(/^"(.*)"$/, '$1');
    const place = await call('locate', { path: withFormat(typed, this.#format.value) });
    output.set(place.path);
    this.#format.value = EXTENSIONS.find((extension) => hasExtension(place.name, [extension])) ?? '';
    const input = source.value?.dropped ? source.value.name : conversion().input;
    const pieces = commandLine({ ...conversion(), input }, welcome.value.windows).split(/( )/);
    fill(this.#command, ...pieces.map((piece) => (piece.trim() ? h('span', {}, piece) : piece)));
    this.#copy.textContent = 'Copy';
    const { bUsePostExportCL, sClPostTarget, sClPostArgs, bDisplayInShaman, sPathToShaman, sTextureCommand } =
      options.value;
    const notes = [
      place.kind === 'file' && replacementNote(place.name),
      sTextureCommand !== '' && !isGlb(place.name) && `Export runs this for each image: ${sTextureCommand}`,
      bUsePostExportCL && `Export then runs: ${sClPostTarget} ${sClPostArgs}`,
      bDisplayInShaman && `Export then opens it in ${sPathToShaman || 'PVRShaman'}.`,
    ];
    fill(this.#notes, ...notes.map((note) => note && h('p', { class: 'note warn' }, note)));
  }

  async #run(asDownload: boolean): Promise<void> {
    if (this.#running) return;
    const running = new AbortController();
    this.#setRunning(running);
    let mayBeWritten = false;
    const onProgress = (progress: Progress): void => {
      mayBeWritten ||= progress.stage === 'Writing';
      this.#progress.show(progress);
    };
    try {
      if (/(^|[/\\])$/.test(this.#path.value.trim())) throw new Error('Give the file a name.');
      await this.#describe();
      running.signal.throwIfAborted();
      const exported = await call(asDownload ? 'download' : 'export', conversion(), {
        signal: running.signal,
        onProgress,
      });
      if (asDownload) download(fileUrl(exported.files[0]), exported.files[0].name);
      else fill(this.#notes);
      const absent = asDownload || isGlb(output.value) ? undefined : await absentTextures(output.value);
      fill(
        this.#summary,
        exportSummary(exported, output.value, absent, () => this.#startOver()),
      );
    } catch (error) {
      const cancelled = `The export was cancelled${mayBeWritten ? ' late: the file may have been written' : ''}.`;
      this.#problem.textContent = running.signal.aborted ? cancelled : errorInLabels(error);
    } finally {
      this.#setRunning(undefined);
    }
  }

  /** After a cure, the last export's summary no longer tells what the options give. */
  #startOver(): Promise<void> {
    fill(this.#summary, h('p', { class: 'note' }, 'The options are changed. Export again to use them.'));
    return this.#describe();
  }

  #setRunning(running: AbortController | undefined): void {
    this.#running = running;
    this.#progress.show(running && { fraction: 0, stage: 'Starting' });
    // Not `disabled`, which would take the keyboard's focus away.
    this.#download.ariaDisabled = this.#save.ariaDisabled = String(running !== undefined);
    if (running) for (const part of [this.#problem, this.#summary]) fill(part);
  }
}
