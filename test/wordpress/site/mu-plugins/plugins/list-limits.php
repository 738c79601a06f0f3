<?php
/** Narrows the list of comments in the way that the setting `limit` names. */

$test_limits = array(
	'number'    => fn() => add_filter( 'comments_template_query_args', fn( $args ) => array( 'number' => 2 ) + $args ),
	'firstPage' => fn() => add_filter( 'comments_template_query_args', fn( $args ) => array( 'offset' => 0 ) + $args ),
	'twoPages'  => fn() => add_filter( 'comments_template_query_args', fn( $args ) => ( get_query_var( 'cpage' ) > 2 ? array( 'comment__in' => array( 0 ) ) : array() ) + $args ),
	'query'     => fn() => add_action( 'pre_get_comments', fn( $query ) => is_singular() && $query->query_vars['number'] = 2 ),
	'clauses'   => fn() => add_filter( 'comments_clauses', fn( $parts ) => array( 'where' => $parts['where'] . " AND comment_content != 'Sample comment 1.'" ) + $parts ),
	'reactions' => fn() => add_action( 'pre_get_comments', fn( $query ) => is_singular() && $query->query_vars['type__not_in'] = array( 'like', 'repost' ) ),
	'reviews'   => fn() => add_filter( 'comments_array', fn( $comments ) => is_user_logged_in() ? $comments : wp_list_filter( $comments, array( 'comment_type' => 'review' ), 'NOT' ) ),
	'byAuthor'  => fn() => add_filter( 'comments_template_query_args', fn( $args ) => array( 'author__not_in' => array( 2 ) ) + $args ),
	'oneReview' => fn() => add_filter( 'comments_array', fn( $comments ) => wp_list_filter( $comments, array( 'comment_content' => 'Withheld' ), 'NOT' ) ),
	'announce'  => fn() => add_filter( 'comment_elements_announce', fn( $is, $comment ) => $is && ! $comment->user_id, 10, 2 ),
);
$test_limits[ test_setting( 'limit' ) ]();
