import { execFileSync } from 'node:child_process';
import { join } from 'node:path';

/** A self-signed certificate for 127.0.0.1, which takes the place of any that is in the folder. */
export function makeCertificate(folder: string, name = 'office'): { certFile: string; keyFile: string } {
  const [certFile, keyFile] = [join(folder, 'cert.pem'), join(folder, 'key.pem')];
  const request =
    'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -addext subjectAltName=IP:127.0.0.1';
  const own = ['-subj', `/CN=${name}`, '-out', certFile, '-keyout', keyFile];
  execFileSync('openssl', [...request.split(' '), ...own], { stdio: 'ignore' });
  return { certFile, keyFile };
}
