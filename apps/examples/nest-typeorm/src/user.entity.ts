import { EncryptedColumn } from '@acs/fields/typeorm';
import { Entity, PrimaryGeneratedColumn } from 'typeorm';

/** The email can be searched, and the other two cannot. */
@Entity('users')
export class User {
  @PrimaryGeneratedColumn() id!: number;
  @EncryptedColumn('users.email', { deterministic: true, normalize: 'lowercase' }) email!: string;
  @EncryptedColumn('users.note', {}, { nullable: true }) note!: string | null;
  @EncryptedColumn('users.born', { type: 'date' }, { nullable: true }) born!: Date | null;
}
