import { app, type Session, shell } from 'electron';

/** The pages that a link in the window may open in the operator's browser. OpenStreetMap's credit must link to this. */
const OUTSIDE_PAGES = ['https://www.openstreetmap.org/copyright'];

function restrict(session: Session): void {
  session.setPermissionRequestHandler((_contents, _permission, decide) => decide(false));
  session.setPermissionCheckHandler(() => false);
  session.setDevicePermissionHandler(() => false);
  session.on('will-download', (event) => event.preventDefault());
  // The spell checker would download its dictionaries.
  session.setSpellCheckerLanguages([]);
  session.setSpellCheckerEnabled(false);
  // Only the street-map session, which no window uses, ever lifts this.
  session.webRequest.onBeforeRequest(({ url }, decide) => decide({ cancel: !/^(app|data|devtools):/.test(url) }));
}

/** Electron's security checklist, applied to every session and page that will ever exist. Must run before the app is ready. */
export function lockDown(): void {
  app.on('session-created', restrict);
  app.on('web-contents-created', (_, contents) => {
    contents.setWindowOpenHandler(({ url }) => {
      // A machine with no browser has nothing to show the page in, and the app goes on.
      if (OUTSIDE_PAGES.includes(url)) shell.openExternal(url).catch(() => undefined);
      return { action: 'deny' };
    });
    contents.on('will-navigate', (event) => event.preventDefault());
    contents.on('will-frame-navigate', (event) => event.preventDefault());
    contents.on('will-attach-webview', (event) => event.preventDefault());
  });
}
