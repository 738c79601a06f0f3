<?php
/** Stands in for sendmail, and passes what PHP's mail() wrote on to an SMTP sink. Usage: sendmail.php PORT */

$message = preg_replace( array( '/\r?\n/', '/^\./m' ), array( "\r\n", '..' ), stream_get_contents( STDIN ) );
preg_match( '/^To: (\S+)/m', $message, $to );
$sink = fsockopen( '127.0.0.1', (int) $argv[1] );
fgets( $sink );
foreach ( array( 'HELO site', 'MAIL FROM:<site@example.com>', "RCPT TO:<$to[1]>", 'DATA', rtrim( $message ) . "\r\n.", 'QUIT' ) as $line ) {
	fwrite( $sink, "$line\r\n" );
	if ( (int) fgets( $sink ) >= 400 ) {
		exit( 1 );
	}
}
