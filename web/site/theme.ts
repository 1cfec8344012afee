/** The light and dark switch. Until it is used, the site follows the reader's system. */
const KEY = 'camtex:theme';
const system = matchMedia('(prefers-color-scheme: dark)');

let chosen: string | null = null;
try {
  chosen = localStorage.getItem(KEY);
} catch {
  // Storage is off, so the choice lasts for this page only.
}

const isDark = (): boolean => (chosen ? chosen === 'dark' : system.matches);

function apply(): void {
  const theme = isDark() ? 'dark' : 'light';
  for (const element of document.querySelectorAll('html, camtex-inspector, camtex-playground')) {
    element.setAttribute(element === document.documentElement ? 'data-theme' : 'theme', theme);
  }
  document.getElementById('theme')?.setAttribute('aria-pressed', String(isDark()));
}

document.getElementById('theme')?.addEventListener('click', () => {
  chosen = isDark() ? 'light' : 'dark';
  apply();
  try {
    if (isDark() === system.matches) localStorage.removeItem(KEY);
    else localStorage.setItem(KEY, chosen);
  } catch {
    // As above.
  }
});
system.addEventListener('change', apply);
apply();
