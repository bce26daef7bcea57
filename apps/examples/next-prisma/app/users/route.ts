import type { NextRequest } from 'next/server';
import { prisma } from '@/lib/prisma';

/** Adds a user. */
export async function POST(request: Request): Promise<Response> {
  const { email, note }: { email: string; note?: string } = await request.json();
  return Response.json(await prisma.user.create({ data: { email, note } }), { status: 201 });
}

/** Finds the user with an email, as a list of one or none. */
export async function GET(request: NextRequest): Promise<Response> {
  const email = request.nextUrl.searchParams.get('email') ?? '';
  const user = await prisma.user.findUnique({ where: { email } });
  return Response.json(user ? [user] : []);
}
