import { lstatSync, statSync } from 'node:fs';
import { delimiter, isAbsolute, join, resolve } from 'node:path';

/** In the order that Windows tries them. The others in PATHEXT are documents, which only a shell opens. */
const EXTENSIONS = ['.com', '.exe', '.bat', '.cmd'];

/** The file that this path names as a program. On Windows, `tools\pack` names `tools\pack.exe`. */
export function programAt(path: string): string | undefined {
  const isWhole = process.platform !== 'win32' || EXTENSIONS.some((ending) => path.toLowerCase().endsWith(ending));
  return (isWhole ? [path] : EXTENSIONS.map((ending) => path + ending)).find(isFile);
}

/** A bare name is sought on the PATH alone. Windows would try the working folder first, which may be a download. */
export function findWindowsProgram(program: string, cwd = '.', env = process.env): string | undefined {
  if (/[\\/:]/.test(program)) return programAt(resolve(cwd, program));
  const [, path = ''] = Object.entries(env).find(([name]) => name.toUpperCase() === 'PATH') ?? [];
  const folders = path.replaceAll('"', '').split(delimiter).filter(isAbsolute);
  for (const folder of folders) {
    const found = programAt(resolve(folder, program));
    if (found) return found;
  }
  return undefined;
}

/** One of Windows' own programs, wherever the PATH leads. */
export const systemProgram = (name: string): string => join(process.env.SystemRoot ?? 'C:\\Windows', 'System32', name);

function isFile(path: string): boolean {
  try {
    // A Microsoft Store program is reached through a link that cannot be followed.
    return !(process.platform === 'win32' ? lstatSync(path) : statSync(path)).isDirectory();
  } catch {
    return false;
  }
}
