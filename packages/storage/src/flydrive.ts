export { type FlydriveLinks, type FlydriveOptions, flydriveDriver } from './flydrive/driver.js';
