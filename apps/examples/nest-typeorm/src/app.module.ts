import { withEncryption } from '@acs/fields/typeorm';
import { envKey } from '@acs/provider-env';
import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { DataSource, type DataSourceOptions } from 'typeorm';
import { FilesController } from './files.controller';
import { User } from './user.entity';
import { UsersController } from './users.controller';

/** The whole application. `synchronize` makes the table: in production, use migrations. */
@Module({
  imports: [
    TypeOrmModule.forRootAsync({
      useFactory: () => ({ type: 'postgres', url: process.env.DATABASE_URL, entities: [User], synchronize: true }),
      dataSourceFactory: (options) =>
        withEncryption(new DataSource(options as DataSourceOptions), {
          keys: envKey(),
          keysetFile: process.env.KEYSET_FILE ?? 'acs.keyset',
        }).initialize(),
    }),
    TypeOrmModule.forFeature([User]),
  ],
  controllers: [FilesController, UsersController],
})
export class AppModule {}
