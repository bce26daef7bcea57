/**
 * Lets FlyDrive use an encrypted storage as its driver.
 *
 * @module
 */

export { type FlydriveLinks, type FlydriveOptions, flydriveDriver } from './flydrive/driver.js';
