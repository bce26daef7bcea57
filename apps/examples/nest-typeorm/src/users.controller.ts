import { Body, Controller, Get, Post, Query } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import type { Repository } from 'typeorm';
import { User } from './user.entity';

/** Adds users, and finds them by their encrypted email. */
@Controller('users')
export class UsersController {
  constructor(@InjectRepository(User) private readonly users: Repository<User>) {}

  @Post()
  create(@Body() { email, note }: { email: string; note?: string }): Promise<User> {
    return this.users.save({ email, note });
  }

  @Get()
  find(@Query('email') email = ''): Promise<User[]> {
    return this.users.findBy({ email });
  }
}
