import { startLocally } from './local.js';

const { files, links } = await startLocally();
const text = 'Node encrypted this file into R2, and a Worker has just decrypted it.\n';
const { key } = await files.put('samples/hello.txt', text, { contentType: 'text/plain; charset=utf-8' });
console.log('The Worker is running until you press Ctrl+C. This link lasts an hour:');
console.log(await links.sign(key, { expiresInSeconds: 3600 }));
