import { serveFile } from '@acs/http';
import { toExpress } from '@acs/http/express';
import { Controller, Get, HttpException, Param, Put, Req, Res } from '@nestjs/common';
import type { Request, Response } from 'express';
import { files, MAX_SIZE } from './files';
import { statusOf } from './status';

/** Stores files encrypted, and serves them with ranges. */
@Controller('files')
export class FilesController {
  @Put(':key')
  async upload(@Param('key') key: string, @Req() req: Request, @Res() res: Response): Promise<void> {
    const { size } = await files.put(key, req, { maxSize: MAX_SIZE }).catch((cause: unknown) => {
      throw statusOf(cause) === 500 ? cause : new HttpException('The file was not stored.', statusOf(cause), { cause });
    });
    res.status(201).json({ key, size });
  }

  @Get(':key')
  download(@Param('key') key: string, @Req() req: Request, @Res() res: Response): Promise<void> {
    return toExpress((request) => serveFile(request, files, key, { onError: console.error }))(req, res);
  }
}
