import { homedir } from 'node:os';
import { WorkerPool } from '../../jobs/worker-pool.ts';
import type { Daemon } from '../life/daemon.ts';
import { newSecret } from './access.ts';
import type { TextureSearch } from './find-textures.ts';
import type { PageJobs } from './page-worker.ts';
import { SharedFiles } from './shared-files.ts';
import { Uploads } from './uploads.ts';

/** One for a preview and one for an export. */
const WORKERS = 2;

/** What the daemon holds for one open page, and its calls work on. */
export class PageState {
  readonly id = newSecret();
  readonly daemon: Daemon;
  readonly pool = new WorkerPool<PageJobs>('page-worker', WORKERS);
  readonly files = new SharedFiles();
  readonly uploads = new Uploads();
  /** Where relative paths count from. */
  folder = homedir();
  textures: TextureSearch | undefined;

  constructor(daemon: Daemon) {
    this.daemon = daemon;
  }
}
