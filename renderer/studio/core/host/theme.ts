import '@fontsource-variable/inter/index.css';
import '../../ui/theme/tokens.css';
import '../../ui/theme/base.css';
import { useSettings } from './settings.ts';

/** Keeps `data-theme` true to the setting and to the system. */
export function followTheme(): void {
  const systemIsDark = window.matchMedia('(prefers-color-scheme: dark)');
  const apply = (): void => {
    const { theme } = useSettings.getState();
    const systemTheme = systemIsDark.matches ? 'dark' : 'light';
    document.documentElement.dataset.theme = theme === 'system' ? systemTheme : theme;
  };
  apply();
  systemIsDark.addEventListener('change', apply);
  useSettings.subscribe(apply);
}
