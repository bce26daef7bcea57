import { call } from './api.js';
import { $, attempt } from './dom.js';
import { showFiles } from './files.js';
import { showKeys } from './keys.js';
import { onNavigate } from './navigation.js';
import { showTenants } from './tenants.js';
import { acceptUploads } from './upload-queue.js';

const VIEWS = new Map(Object.entries({ files: showFiles, keys: showKeys, tenants: showTenants }));

attempt(async () => {
  const session = await call('POST', '/session');
  $('nav').hidden = false;
  onNavigate((query) => {
    const view = VIEWS.has(query.get('view')) ? query.get('view') : 'files';
    for (const name of VIEWS.keys()) {
      $(`#${name}-view`).hidden = name !== view;
      $(`nav [data-view=${name}]`).ariaCurrent = name === view ? 'page' : null;
    }
    attempt(() => VIEWS.get(view)(session, query));
  });
  await acceptUploads(session);
});
