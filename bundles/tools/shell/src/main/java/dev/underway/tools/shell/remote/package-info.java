/** What a transport such as SSH needs of the shell. */
@Export
@Version("1.0.0")
@NullMarked
package dev.underway.tools.shell.remote;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
