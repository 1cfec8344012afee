/** The light and dark switch. Until it is used, the site follows the user's system. */
const STORAGE_KEY = 'camtex:theme';
const systemIsDark = matchMedia('(prefers-color-scheme: dark)');
const button = document.getElementById('theme');

function readChoice(): string | null {
  try {
    return localStorage.getItem(STORAGE_KEY);
  } catch {
    // Storage is switched off.
    return null;
  }
}

/** `light` or `dark`; `null` until the user has chosen. */
let choice = readChoice();

function isDark(): boolean {
  return choice ? choice === 'dark' : systemIsDark.matches;
}

function applyTheme(): void {
  const theme = isDark() ? 'dark' : 'light';
  document.documentElement.setAttribute('data-theme', theme);
  for (const element of document.querySelectorAll('camtex-inspector, camtex-playground')) {
    element.setAttribute('theme', theme);
  }
  button?.setAttribute('aria-pressed', String(isDark()));
}

/** A choice that agrees with the system is not stored, so that on later visits the site follows the system again. */
function toggleTheme(): void {
  choice = isDark() ? 'light' : 'dark';
  applyTheme();
  try {
    if (isDark() === systemIsDark.matches) localStorage.removeItem(STORAGE_KEY);
    else localStorage.setItem(STORAGE_KEY, choice);
  } catch {
    // Storage is switched off, so the choice lasts for this page only.
  }
}

button?.addEventListener('click', toggleTheme);
systemIsDark.addEventListener('change', applyTheme);
applyTheme();
