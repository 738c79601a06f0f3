<?php
/** Sends the headers early, and closes output buffers that are not its own. */

add_action(
	'init',
	function () {
		if ( isset( $_GET['comment-elements-action'] ) ) {
			while ( ob_get_level() ) {
				ob_end_flush();
			}
			flush();
		}
	}
);
