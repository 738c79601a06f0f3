<?php
/** Withholds comments from guests, in the way that the setting `gate` names. */

function test_is_gated() {
	return ! is_user_logged_in();
}

function test_teaser_callback( $comment ) {
	static $shown = 0;
	if ( ++$shown <= 2 || ! test_is_gated() ) {
		printf( '<li id="comment-%d" class="comment depth-1"><p>%s</p>', $comment->comment_ID, esc_html( $comment->comment_content ) );
	}
}

$test_gates = array(
	'template' => fn() => add_filter( 'single_template', fn( $template ) => test_is_gated() ? get_404_template() : $template ),
	'group'    => fn() => add_filter(
		'render_block_core/group',
		fn( $html ) => test_is_gated() && str_contains( $html, 'id="comment-' ) ? '<p>Members only</p>' : $html
	),
	'paywall'  => fn() => add_filter(
		'the_content',
		function ( $content ) {
			if ( test_is_gated() ) {
				add_filter( 'comments_array', '__return_empty_array' );
			}
			return $content;
		}
	),
	'teaser'   => fn() => add_filter( 'comments_array', fn( $comments ) => test_is_gated() ? array_slice( $comments, 0, 2 ) : $comments ),
	'callback' => fn() => add_filter( 'wp_list_comments_args', fn( $args ) => array( 'callback' => 'test_teaser_callback' ) + $args ),
	'blur'     => fn() => add_filter(
		'comment_text',
		function ( $text ) {
			static $shown = 0;
			return ++$shown > 3 && test_is_gated() ? 'Members only' : $text;
		}
	),
	// Goes by markup from outside the comments, in a buffer that starts before any plugin's.
	'buffer'   => fn() => ob_start(
		fn( $page ) => str_contains( $page, 'single-post' ) && ! str_contains( $page, 'logged-in' ) ? str_replace( 'Sample comment', 'Members only', $page ) : $page
	),
);
$test_gates[ test_setting( 'gate' ) ]();
