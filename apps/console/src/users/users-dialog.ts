import { DialogRef } from '@angular/cdk/dialog';
import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { MIN_PASSWORD_LENGTH, Role, type UserEntry, type UserList } from '@highball/contracts';
import { Dialogs } from '../dialogs/dialogs';
import { optionsOf, type Field } from '../dialogs/question';
import { ask, explain } from '../office/api';
import { Clerk } from '../office/clerk';
import { OfficeLink } from '../office/office-link';
import { Session } from '../session/session';

const ROLE: Field = { name: 'role', label: 'Role', options: optionsOf(Role.options) };
const PASSWORD: Field = { name: 'password', label: '', type: 'password', minLength: MIN_PASSWORD_LENGTH };
const ABOUT_USERS = ['account', 'sign-in', 'sign-out'];

@Component({
  selector: 'hb-users-dialog',
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'dialog sheet' },
  templateUrl: './users-dialog.html',
})
export class UsersDialog {
  protected readonly dialog = inject(DialogRef);
  protected readonly session = inject(Session);
  protected readonly users = signal<UserEntry[]>([]);
  protected readonly problem = signal<string | undefined>(undefined);
  private readonly clerk = inject(Clerk);
  private readonly dialogs = inject(Dialogs);

  constructor() {
    void this.refresh();
    inject(OfficeLink)
      .batches.pipe(takeUntilDestroyed())
      .subscribe(({ events }) => {
        if (events.some(({ type }) => ABOUT_USERS.includes(type))) void this.refresh();
      });
  }

  protected add(): void {
    void this.dialogs.put({
      title: 'Add a user',
      text: 'Only a dispatcher can hold a desk. A supervisor manages desks and users, and the others watch.',
      fields: [
        { name: 'user', label: 'Name', required: true, maxLength: 64, half: true },
        { ...ROLE, half: true },
        { ...PASSWORD, label: `Password, of ${MIN_PASSWORD_LENGTH} characters or more`, required: true },
      ],
      action: 'Add',
      send: (body) => this.clerk.attempt({ path: ['users'], body }),
    });
  }

  protected edit(entry: UserEntry): void {
    void this.dialogs.put({
      title: `Change ${entry.user}`,
      text: 'A new role or password signs the user out everywhere.',
      fields: [
        { ...ROLE, value: entry.role },
        { ...PASSWORD, label: 'New password (optional)' },
      ],
      action: 'Save',
      send: async ({ role, password }) => {
        if (role === entry.role && !password) return undefined;
        const body = { ...(role !== entry.role && { role }), ...(password && { password }) };
        return this.clerk.attempt({ method: 'PATCH', path: ['users', entry.user], body });
      },
    });
  }

  protected remove({ user }: UserEntry): void {
    void this.dialogs.put({
      title: `Remove ${user}`,
      text: 'They are signed out at once, and any desk that they hold falls vacant. Their blocks stay on.',
      action: 'Remove the user',
      send: () => this.clerk.attempt({ method: 'DELETE', path: ['users', user] }),
    });
  }

  private async refresh(): Promise<void> {
    try {
      this.users.set((await ask<UserList>('GET', 'users')).users);
      this.problem.set(undefined);
    } catch (error) {
      this.problem.set(explain(error));
    }
  }
}
