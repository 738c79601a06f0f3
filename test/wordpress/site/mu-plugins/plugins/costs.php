<?php
/** Tells in each answer's last line how much comment meta was loaded, and whether the cached comment queries were discarded. */

add_action( 'init', fn() => $GLOBALS['test_comments_changed'] = wp_cache_get_last_changed( 'comment' ) );
add_action(
	'shutdown',
	function () {
		$rows = 0;
		foreach ( $GLOBALS['wp_object_cache']->cache['comment_meta'] ?? array() as $meta ) {
			$rows += count( $meta, COUNT_RECURSIVE ) - count( $meta );
		}
		if ( isset( $_GET['test-costs'] ) ) {
			echo "\n", wp_json_encode( array( 'metaRows' => $rows, 'keptQueries' => wp_cache_get_last_changed( 'comment' ) === $GLOBALS['test_comments_changed'] ) );
		}
	}
);
