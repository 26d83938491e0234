/** Whoever asked for the export, when that is not this process: its commands run as if it had started them. */
export interface Caller {
  environment?: Record<string, string>;
  /** Its working folder. */
  folder?: string;
  /** Called before a command is waited for, which needs none of our CPU. */
  onWait?(): void;
}
