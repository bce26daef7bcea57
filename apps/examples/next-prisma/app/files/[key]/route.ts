import { serveFile } from '@acs/http';
import { files, MAX_SIZE } from '@/lib/files';
import { statusOf } from '@/lib/status';

type Route = { params: Promise<{ key: string }> };

/** Stores the request's body. */
export async function PUT(request: Request, { params }: Route): Promise<Response> {
  try {
    const { key, size } = await files.put((await params).key, request, { maxSize: MAX_SIZE });
    return Response.json({ key, size }, { status: 201 });
  } catch (error) {
    console.error(error);
    return new Response(null, { status: statusOf(error) });
  }
}

/** Serves a file, or a range of it. */
export async function GET(request: Request, { params }: Route): Promise<Response> {
  return serveFile(request, files, (await params).key, { onError: console.error });
}
