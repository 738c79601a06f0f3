<?php
/** Prints each comment as the setting `item` says, with {id}, {author} and {text}. */

add_filter(
	'wp_list_comments_args',
	fn( $args ) => array(
		'callback' => fn( $comment ) => print( strtr( test_setting( 'item' ), array( '{id}' => $comment->comment_ID, '{author}' => $comment->comment_author, '{text}' => $comment->comment_content ) ) ),
	) + $args
);
