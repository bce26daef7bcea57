export { createLinks, type LinkOptions, type Links, type LinksOptions } from './links.js';
export { type ServeOptions, serveFile } from './serve-file.js';
