<?php
/** Leaves pings out of the query for a page's list, and not out of the count that makes a comment's link. */

add_action(
	'pre_get_comments',
	function ( $query ) {
		if ( did_action( 'wp' ) && ! $query->query_vars['date_query'] ) {
			$query->query_vars['type'] = 'comment';
		}
	}
);
