/* What the runtime calls on Windows. <windows.h> would bring its macros into the rest of an
 * amalgamated runtime. */
#ifndef XP_SYSTEM_WIN32_H
#define XP_SYSTEM_WIN32_H

#ifdef _WIN32
#include <io.h>
#include <process.h>
#include <stddef.h>

#define XP_WIN32(type) __declspec(dllimport) type __stdcall

XP_WIN32(int) CloseHandle(void *handle);
XP_WIN32(unsigned long) WaitForSingleObject(void *handle, unsigned long milliseconds);
XP_WIN32(int) MoveFileExA(const char *from, const char *to, unsigned long flags);
XP_WIN32(void *)
CreateFileMappingA(void *file, void *security, unsigned long protection, unsigned long size_high,
                   unsigned long size_low, const char *name);
XP_WIN32(void *)
MapViewOfFile(void *section, unsigned long access, unsigned long offset_high,
              unsigned long offset_low, size_t size);
XP_WIN32(int) UnmapViewOfFile(const void *bytes);
#endif

#endif
