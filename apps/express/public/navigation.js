// The address holds the view and the folder, so that a reload and the Back button work. Uploads go on meanwhile.

/** Calls `show` with the address's query: now, and whenever it changes. */
export function onNavigate(show) {
  const showCurrent = () => show(new URLSearchParams(location.search));
  addEventListener('popstate', showCurrent);
  addEventListener('click', (event) => {
    const link = event.target.closest('a:not([download])');
    if (link?.pathname !== '/') return;
    // A new tab would not have the token.
    event.preventDefault();
    history.pushState(null, '', link.href);
    showCurrent();
  });
  showCurrent();
}

export const folderLink = (folder) => (folder ? `/?${new URLSearchParams({ folder })}` : '/');
