// Node writes through a path form that Windows does not check, and so can make a file that no other program can open.
import { existsSync } from 'node:fs';
import { win32 } from 'node:path';

const DEVICE = /^(con|prn|aux|nul|com[1-9¹²³]|lpt[1-9¹²³]|conin\$|conout\$) *(\.|$)/i;

/** Why Windows can have no file at `path`, in words that follow "Cannot write FILE: ". Undefined on other systems. */
export function windowsPathFault(path: string): string | undefined {
  if (process.platform !== 'win32') return undefined;
  const whole = win32.resolve(path.replace(/^\\\\\?\\(UNC\\)?/i, (_, share) => (share ? '\\\\' : '')));
  return windowsNameFault(whole) ?? missingRoot(win32.parse(whole).root);
}

export function windowsNameFault(path: string): string | undefined {
  if (path.includes('"')) {
    return 'Windows allows no " in a name, and a \\ before a closing quote puts one there. Leave out that last \\';
  }
  for (const name of path.slice(win32.parse(path).root.length).split('\\')) {
    const [sign] = /[<>:|?*\p{Cc}]/u.exec(name) ?? [];
    const [, device] = DEVICE.exec(name) ?? [];
    if (sign) return `Windows allows no ${sign < ' ' ? 'control character' : sign} in a name. Choose another`;
    if (device) return `Windows keeps the name ${device.toUpperCase()} for a device. Choose another`;
    if (/[. ]$/.test(name))
      return `Windows allows no dot or space at the end of a name, as in "${name}". Choose another`;
  }
  return undefined;
}

/** `bridges/common/drives.py` knows these words. */
function missingRoot(root: string): string | undefined {
  if (existsSync(root)) return undefined;
  const name = root.replace(/\\$/, '');
  return name.startsWith('\\\\') ? `the share ${name} cannot be reached` : `there is no drive ${name.toUpperCase()}`;
}
