import { randomBytes, scrypt } from 'node:crypto';
import { promisify } from 'node:util';

export async function hashOf(password: string): Promise<string> {
  const salt = randomBytes(16).toString('hex');
  const key = (await promisify(scrypt)(password, salt, 32)) as Buffer;
  return `${salt}:${key.toString('hex')}`;
}
