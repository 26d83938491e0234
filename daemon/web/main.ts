import './styles/main.css';
import { call, hostExports } from './daemon.ts';
import { acceptDrops } from './drop.ts';
import { followFormatOption } from './export/formats.ts';
import { daemonBanner, header, restoreTheme } from './header.ts';
import { openHostExport, openPath } from './open.ts';
import { guardUnsavedChanges } from './options/change-options.ts';
import { listConfigurations, loadCurrent } from './options/configuration-actions.ts';
import { optionsPanel } from './options/options-panel.ts';
import { followSourceAndOptions } from './preview.ts';
import { report } from './report/report.ts';
import { stage } from './stage/stage.ts';
import { welcome } from './state.ts';
import { attempt, toasts } from './widgets/toast.ts';
import { startTooltips } from './widgets/tooltip.ts';

async function start(query: URLSearchParams): Promise<void> {
  welcome.set(await call('start', { folder: query.get('folder') ?? undefined }));
  await attempt(loadCurrent);
  // A host or the command line may have changed them meanwhile.
  addEventListener('focus', () => listConfigurations().catch(() => {}));
  const [path, id] = [query.get('open'), query.get('export')];
  if (path) await openPath(path);
  if (!id) return;
  const wanted = hostExports.value.find((entry) => entry.id === id);
  if (!wanted) throw new Error('That export is no longer among the recent ones. Open its file instead.');
  openHostExport(wanted);
}

restoreTheme();
document.body.append(header(), daemonBanner(), optionsPanel(), stage(), report(), toasts);
startTooltips();
acceptDrops();
guardUnsavedChanges();
followSourceAndOptions();
followFormatOption();
attempt(() => start(new URLSearchParams(location.search)));
