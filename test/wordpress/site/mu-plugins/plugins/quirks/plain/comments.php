<div id="comments">
	<h2 class="own"><?php echo count( $comments_by_type['comment'] ); ?> Comments</h2>
	<ol class="own-list">
		<?php
		add_filter( 'comment_class', fn( $classes ) => array( 'own-item', ...$classes ) );
		wp_list_comments( array( 'style' => 'ol' ) );
		?>
	</ol>
	<?php
	if ( get_option( 'page_comments' ) ) {
		test_navigation();
	}
	comment_form();
	?>
</div>
