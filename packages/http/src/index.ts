export { createKeyLinks, type KeyLinkOptions, type KeyLinks, type KeyLinksOptions } from './key-links.js';
export { createLinks, type LinkOptions, type Links, type LinksOptions } from './links.js';
export { type ServeOptions, serveFile } from './serve-file.js';
