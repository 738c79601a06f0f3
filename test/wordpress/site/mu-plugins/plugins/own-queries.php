<?php
/** Adds a last line to each response, with the queries that the plugin has caused. */

$test_queries = array();
add_filter(
	'query',
	function ( $query ) use ( &$test_queries ) {
		$callers = wp_debug_backtrace_summary();
		if ( str_contains( $callers, 'CommentElements' ) ) {
			$test_queries[] = $query;
		}
		return $query;
	}
);
add_action(
	'shutdown',
	function () use ( &$test_queries ) {
		if ( isset( $_GET['test-queries'] ) ) {
			echo "\n", wp_json_encode( $test_queries );
		}
	}
);
