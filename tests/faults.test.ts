// The quickest sweeps. The rest are in faults.services.test.ts.

import * as places from './sweep/places.js';
import { sweepEach } from './sweep/sweep.js';

sweepEach('the disk', places.disk, /put, (at a new key|small)|get, whole|rotate, small/);
sweepEach('any upload store', places.anyUploadStore, /upload, small/);
sweepEach('GCS', places.gcs, /upload, small/);
