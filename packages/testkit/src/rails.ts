// The real Ruby and Rails 7.2, with Lockbox and attr_encrypted, as `scripts/servers/unpack-rails` provides them.

import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { temporaryFolder } from './node.js';

/** Where a script runs, and what it is given as `input`. */
export interface RubyOptions {
  input?: unknown;
  cwd?: string;
  env?: Record<string, string>;
}

/** A Rails application on disk, with SQLite, and Active Storage's disk service in `storage`. */
export interface RailsApp {
  root: string;
  /** Writes a file of the application, such as `app/models/user.rb`. */
  write(path: string, content: string | Uint8Array): void;
  /** Boots the application and runs a script in it, as `ruby` does. */
  run(script: string, options?: Omit<RubyOptions, 'cwd'>): unknown;
}

/** Runs a script that can read `input`, and returns its last value. Both pass through JSON. */
export function ruby(script: string, { input = null, cwd, env }: RubyOptions = {}): unknown {
  const program = `require "json"
    input = JSON.parse($stdin.read, max_nesting: false)
    answer, $stdout = $stdout, $stderr
    result = eval(ARGV.pop, binding, "script")
    answer.write(JSON.generate(result, max_nesting: false))`;
  const output = execFileSync('rails-ruby', ['-e', program, '--', script], {
    input: JSON.stringify(input),
    cwd,
    env: { PATH: process.env.PATH, LANG: 'C.UTF-8', TZ: 'UTC', ...env },
    encoding: 'utf8',
    stdio: 'pipe',
    maxBuffer: 2 ** 30,
  });
  return JSON.parse(output);
}

const FILES = {
  'config.ru': '',
  'config/application.rb': `require "rails"
require "active_record/railtie"
require "active_job/railtie"
require "active_storage/engine"
require "action_text/engine"
require "lockbox"

class Shop < Rails::Application
  config.load_defaults 7.2
  config.root = File.expand_path("..", __dir__)
  config.eager_load = false
  config.logger = Logger.new(nil)
  config.secret_key_base = "for tests"
  config.active_job.queue_adapter = :inline
  config.active_storage.service = :local
end
`,
  'config/environment.rb': 'require_relative "application"\nRails.application.initialize!\n',
  'config/initializers/old_lockbox.rb': `# Lockbox 1.3.0 looks for attributes with defaults in a list that Rails 7.2 no longer has.
ActiveSupport.on_load(:active_record) { def self.attributes_to_define_after_schema_loads = {} }
`,
  'config/database.yml': '<%= Rails.env %>:\n  adapter: sqlite3\n  database: db/shop.sqlite3\n',
  'config/storage.yml': 'local:\n  service: Disk\n  root: <%= Rails.root.join("storage") %>\n',
  'db/.keep': '',
};

/** Lays out an application with no tables and no credentials. It is removed when the current test ends. */
export function railsApp(): RailsApp {
  const root = temporaryFolder();
  function write(path: string, content: string | Uint8Array): void {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), content);
  }
  for (const [path, content] of Object.entries(FILES)) write(path, content);
  return {
    root,
    write,
    run: (script, options) => ruby(`require "./config/environment"\n${script}`, { ...options, cwd: root }),
  };
}
