// The bucket of the stand-in for Google Cloud Storage: its objects, and the service's rules for them.

import { createHash } from 'node:crypto';
import { CRC32C } from '@google-cloud/storage';
import { ServiceError } from './server.js';

/** What a request may say about an object. */
export interface Fields {
  name?: string;
  contentType?: string;
  contentEncoding?: string;
  storageClass?: string;
  kmsKeyName?: string;
  md5Hash?: string;
  crc32c?: string;
  metadata?: Record<string, string | null>;
}

/** One generation of an object. */
export interface Version {
  state: 'live' | 'noncurrent' | 'softDeleted';
  bytes: Buffer;
  resource: Fields &
    Record<'name' | 'size' | 'generation' | 'metageneration' | 'updated', string> & { timeDeleted?: string };
}

/** How the bucket is set up. A test may change it at any time. */
export interface GcsSettings {
  versioning: boolean;
  softDelete: boolean;
  /** Whether the caller lacks `storage.objects.delete`. Overwrites are let through all the same. */
  refusesDeletes: boolean;
  /** The most entries on a page of a listing. */
  pageSize: number;
}

const compareUtf8 = (a: string, b: string): number => Buffer.compare(Buffer.from(a), Buffer.from(b));

/** The CRC32C of some bytes, in base64 as the service writes it. */
export function crc32cOf(bytes: Buffer): string {
  const crc = new CRC32C();
  crc.update(bytes);
  return crc.toString();
}

/** One bucket, with every generation of its objects. */
export class Bucket {
  readonly name = 'files';
  readonly settings: GcsSettings = { versioning: false, softDelete: false, refusesDeletes: false, pageSize: 1000 };
  readonly versions = new Set<Version>();
  /** Generations are odd and above 2^53, so that none survives being turned into a Number. */
  #generation = 2n ** 60n + 1n;

  #find(name: string, generation?: string | null): Version | undefined {
    for (const version of this.versions) {
      const { state, resource } = version;
      if (resource.name !== name || state === 'softDeleted') continue;
      if (generation ? resource.generation === generation : state === 'live') return version;
    }
    return undefined;
  }

  get(name: string, generation?: string | null): Version {
    const version = this.#find(name, generation);
    if (!version) throw new ServiceError(404, `No such object: ${this.name}/${name}`);
    return version;
  }

  /** The object that a request names, if the request's conditions hold. */
  select(name: string, query: URLSearchParams): Version {
    const version = this.get(name, query.get('generation'));
    checkConditions(version, query);
    return version;
  }

  create(name: string, bytes: Buffer, fields: Fields, query: URLSearchParams): Version {
    if (/^\.{0,2}$|[\r\n]/.test(name) || Buffer.byteLength(name) > 1024)
      throw new ServiceError(400, 'Invalid object name.');
    if (fields.md5Hash && fields.md5Hash !== createHash('md5').update(bytes).digest('base64'))
      throw new ServiceError(400, "Provided MD5 hash doesn't match calculated MD5 hash.");
    if (fields.crc32c && fields.crc32c !== crc32cOf(bytes))
      throw new ServiceError(400, "Provided CRC32C doesn't match calculated CRC32C.");
    const key = query.get('kmsKeyName');
    if (key?.includes('/cryptoKeyVersions/')) throw new ServiceError(400, 'Malformed Cloud KMS crypto key.');
    const metadata = checkMetadata(fields.metadata);
    const earlier = this.#find(name);
    checkConditions(earlier, query);
    if (earlier) this.retire(earlier, this.settings.versioning);

    this.#generation += 2n;
    const resource = {
      ...fields,
      name,
      metadata,
      storageClass: fields.storageClass ?? 'STANDARD',
      kmsKeyName: key ? `${key}/cryptoKeyVersions/1` : undefined,
      size: String(bytes.length),
      generation: String(this.#generation),
      metageneration: '1',
      updated: new Date().toISOString(),
    };
    const version: Version = { state: 'live', bytes, resource };
    this.versions.add(version);
    return version;
  }

  patch({ resource }: Version, fields: Fields): void {
    Object.assign(resource, fields, {
      metadata: checkMetadata({ ...resource.metadata, ...fields.metadata }),
      metageneration: String(Number(resource.metageneration) + 1),
      updated: new Date().toISOString(),
    });
  }

  retire(version: Version, keepVersion: boolean): void {
    version.state = keepVersion ? 'noncurrent' : 'softDeleted';
    if (keepVersion) version.resource.timeDeleted = new Date().toISOString();
    else if (!this.settings.softDelete) this.versions.delete(version);
  }

  list(query: URLSearchParams): object {
    const softDeleted = query.get('softDeleted') === 'true';
    if (softDeleted && !this.settings.softDelete)
      throw new ServiceError(400, 'Soft delete policy is required to list soft-deleted versions');
    const states = [softDeleted ? 'softDeleted' : 'live'];
    if (!softDeleted && query.get('versions') === 'true') states.push('noncurrent');
    const position = ({ name, generation }: Version['resource']): string => `${name}\0${generation}`;
    const token = Buffer.from(query.get('pageToken') ?? '', 'base64').toString();
    const matches = [...this.versions]
      .flatMap(({ state, resource }) => (states.includes(state) ? resource : []))
      .filter(({ name }) => name.startsWith(query.get('prefix') ?? ''))
      .filter(({ name }) => compareUtf8(name, query.get('startOffset') ?? '') >= 0)
      .filter((resource) => compareUtf8(position(resource), token) >= 0)
      .sort((a, b) => compareUtf8(position(a), position(b)));
    const size = Math.min(this.settings.pageSize, Number(query.get('maxResults') ?? 1000));
    const next = matches[size];
    return {
      items: matches.length > 0 ? matches.slice(0, size) : undefined,
      nextPageToken: next && Buffer.from(position(next)).toString('base64'),
    };
  }
}

function checkConditions(version: Version | undefined, query: URLSearchParams): void {
  const { generation = '0', metageneration } = version?.resource ?? {};
  const conditions = { ifGenerationMatch: generation, ifMetagenerationMatch: metageneration };
  for (const [name, actual] of Object.entries(conditions)) {
    if (query.has(name) && query.get(name) !== actual)
      throw new ServiceError(412, 'At least one of the pre-conditions you specified did not hold.');
  }
}

function checkMetadata(metadata: Fields['metadata']): Fields['metadata'] {
  const entries = Object.entries(metadata ?? {}).filter(([, value]) => value !== null);
  if (Buffer.byteLength(entries.flat().join('')) > 8192) throw new ServiceError(400, 'The metadata is too large.');
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}
