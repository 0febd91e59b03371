/** Whether this machine has a process of that id. One of another user counts too. */
export function isRunning(pid: number): boolean {
  try {
    // Signal 0 only asks. An id of 0 or less would ask about a group of processes.
    return pid > 0 && process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}
